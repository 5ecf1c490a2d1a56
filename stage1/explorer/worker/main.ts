import type { Question, Reply } from "../protocol.ts";
import { createService } from "./service.ts";

const service = createService();

function answer({ name, values }: Question): Reply {
  try {
    return { answer: (service[name] as (...values: readonly unknown[]) => unknown)(...values) };
  } catch (error) {
    return { failure: error instanceof Error ? error.message : String(error) };
  }
}

self.onmessage = ({ data }: MessageEvent<Question>) => self.postMessage(answer(data));
