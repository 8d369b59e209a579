// npm runs this before it links or packs the project. A global install does so without installing the tools first.
import {execSync} from 'node:child_process';
import {existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync} from 'node:fs';
import {join} from 'node:path';

// The outer npm hands down its own settings, and these two would send the tools to the global folder.
const LOCALLY = '--global=false --location=project';

function build() {
  const run = (command) => execSync(command, {stdio: 'inherit'});
  if (!existsSync('node_modules/esbuild')) run(`npm ci --include=dev --ignore-scripts --prefix . ${LOCALLY}`);
  run(`npm run build ${LOCALLY}`);
}

/**
 * On its way to installing a git URL globally, npm links its temporary clone into the global folder. It would then
 * unpack the package through that link, and delete it with the clone. It runs this script again when it packs.
 */
function unlinkTemporaryClone() {
  const installed = join(execSync('npm root --global', {encoding: 'utf8'}).trim(), 'stackstep');
  const isLink = lstatSync(installed, {throwIfNoEntry: false})?.isSymbolicLink();
  if (!isLink || realpathSync(installed) !== realpathSync('.')) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

if (process.env._PACOTE_NO_PREPARE_ && process.env.npm_config_global === 'true') unlinkTemporaryClone();
else build();
