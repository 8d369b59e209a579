// npm runs this before it links or packs the project. `npm install -g .` does so without installing the tools first.
import {execSync} from 'node:child_process';
import {existsSync} from 'node:fs';

const run = (command) => execSync(command, {stdio: 'inherit'});

// The outer npm hands down its own settings, and these two would send the tools to the global folder.
const LOCALLY = '--global=false --location=project';

if (!existsSync('node_modules/esbuild')) run(`npm ci --include=dev --ignore-scripts --prefix . ${LOCALLY}`);
run(`npm run build ${LOCALLY}`);
