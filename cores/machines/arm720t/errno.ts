import { HostError } from "../../kit/host.ts";

/** Newlib's numbers: it takes whatever the host reports as its own `errno`. */
export const ERRNO = {
  ENOENT: 2,
  EIO: 5,
  EBADF: 9,
  EACCES: 13,
  EFAULT: 14,
  ENOTDIR: 20,
  EISDIR: 21,
  EINVAL: 22,
  EMFILE: 24,
  ENOSPC: 28,
  ESPIPE: 29,
  ENOSYS: 88,
  ENAMETOOLONG: 91,
} as const;

/** A semihosting call fails. */
export class CallError extends Error {
  constructor(readonly code: keyof typeof ERRNO) {
    super(code);
  }
}

/** Any other error is a fault of ours, and is thrown on. */
export function errnoOf(error: unknown): number {
  if (error instanceof CallError || error instanceof HostError) return ERRNO[error.code];
  throw error;
}
