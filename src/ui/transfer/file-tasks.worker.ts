import { expose } from 'comlink';
import { FileTasks } from './file-tasks.ts';

expose(new FileTasks());
