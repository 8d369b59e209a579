// The child process that `grade` and `learn` mark submissions in.
import {serveMarking} from './classroom/marker.js';
import {machines} from './machines/index.js';

serveMarking(machines);
