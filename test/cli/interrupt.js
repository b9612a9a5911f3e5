// Loaded into the command by `interruptedOnRows`.
import { existsSync, readFileSync } from 'node:fs';

const file = process.env.INTERRUPT_ON;
const watch = setInterval(() => {
  if (!existsSync(file) || readFileSync(file, 'utf8').split('\n').length <= 3) return;
  clearInterval(watch);
  // Windows would end the process at a real signal from itself.
  process.emit('SIGINT');
}, 1);
