/** Standard names of the language server protocol, so that every theme colours them. A theorem is a `property`. */
export const TOKEN_TYPES = ["keyword", "function", "macro", "property", "parameter", "variable"] as const;
export const TOKEN_MODIFIERS = ["declaration", "readonly", "defaultLibrary"] as const;

export type TokenType = (typeof TOKEN_TYPES)[number];
export type TokenModifier = (typeof TOKEN_MODIFIERS)[number];
