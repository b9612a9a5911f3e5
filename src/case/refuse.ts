import { InputError } from '../base/errors.ts';

/** Throws a message that starts with the key at fault, so that the command can add its file and line. */
export function refuse(key: string, reason: string): never {
  throw new InputError(`${key} ${reason}`);
}
