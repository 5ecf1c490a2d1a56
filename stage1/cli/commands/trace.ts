export function addTraceCommand(): void {}
