import {readdirSync} from 'node:fs';

export const PAGES = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)];
