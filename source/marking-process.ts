// The child process that `grade` and `learn` mark submissions in.
import process from 'node:process';
import {serveMarking} from './classroom/marking/marker.js';
import {machines} from './machines/index.js';

process.title = 'stackstep marking';
serveMarking(machines);
