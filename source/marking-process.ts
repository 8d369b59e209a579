// The child process that `grade` and `learn` mark submissions in.
import {serveMarking} from './classroom/marking/marker.js';
import {machines} from './machines/index.js';

serveMarking(machines);
