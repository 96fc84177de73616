/** The design cannot be made into a book. The message says why, for the user. */
export class DesignError extends Error {}
