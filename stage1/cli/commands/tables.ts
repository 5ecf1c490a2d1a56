export function addTablesCommand(): void {}
