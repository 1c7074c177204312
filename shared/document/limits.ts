export const MAX_FILE_BYTES = 64 * 1024 * 1024
export const MAX_NESTING = 100
/** Each pair of a map and each item of a list is one value. Parsed, a value takes far more memory than its text. */
export const MAX_FLAG_VALUES = 1_000_000
export const MAX_FILE_VALUES = 5_000_000
/** The TOML parser takes five times the memory of the others, and reads a table in one go. */
export const MAX_TOML_TABLE_VALUES = 250_000
export const MAX_FILE_PROBLEMS = 500_000
