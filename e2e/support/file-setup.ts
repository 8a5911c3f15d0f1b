// Vitest runs this before each test file. Its hook is the first to be registered, and so the last to run.
import { afterAll } from 'vitest';
import { releasePorts } from './ports.ts';

afterAll(releasePorts);
