// Some tests run the built command, so it is built first.
import {execFileSync} from 'node:child_process';

export default function build() {
  execFileSync(process.execPath, ['scripts/build.js'], {stdio: 'inherit'});
}
