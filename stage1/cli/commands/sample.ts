export function addSampleCommand(): void {}
