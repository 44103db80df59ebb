export const KEY_PATTERN = /^[a-z0-9][a-z0-9.-]{0,127}$/;

/** Storing under a key keeps what it held before under the key with this added. */
export const PREVIOUS_SUFFIX = ".previous";
