export function addExploreCommand(): void {}
