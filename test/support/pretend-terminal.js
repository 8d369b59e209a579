// Preloaded into the command so that its pipes pass for a terminal, which needs no native module.
import {syncBuiltinESMExports} from 'node:module';
import tty from 'node:tty';

function setSize(size) {
  [process.stdout.columns, process.stdout.rows] = size.split('x').map(Number);
  process.stdout.emit('resize');
}

tty.isatty = () => true;
syncBuiltinESMExports();
setSize(process.env.TERMINAL_SIZE);
process.stdin.setRawMode = (isRaw) => process.connected && process.send({isRaw});
process.on('message', ({size}) => {
  if (size) return setSize(size);
  globalThis.gc?.();
  process.send({memory: process.memoryUsage()});
});
process.on('disconnect', () => process.exit());
