/** Base of every failure that Wakeline explains itself. The message is complete and meant for the user. */
export class WakelineError extends Error {
  override name = 'WakelineError';
}

/** A case, file or argument that cannot be used. The message names the file, and the key or line. */
export class InputError extends WakelineError {
  override name = 'InputError';
}

/** The flow blew up. The simulation still holds the last good step. */
export class DivergedError extends WakelineError {
  override name = 'DivergedError';
}

/** There is no WebGPU device, or it was lost or ran out of memory. */
export class DeviceError extends WakelineError {
  override name = 'DeviceError';
}
