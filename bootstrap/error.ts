/** A failure of the bootstrap that is reported by its message alone. */
export class BootstrapError extends Error {}
