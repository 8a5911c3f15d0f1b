import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { hasCode, OperatorError } from './errors.js';

export function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch (error) {
    if (hasCode(error, 'ENOENT', 'EACCES', 'ENOTDIR', 'ELOOP')) return false;
    throw error;
  }
}

export function findOnPath(name: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.map((folder) => resolve(folder, name)).find(isProgram);
}

/** Throws if the program cannot be run. Falling back to another would hide the operator's mistake. */
export function programFromSetting(setting: string, value: string): string {
  const path = value.includes('/') ? resolve(value) : findOnPath(value);
  if (path && isProgram(path)) return path;
  throw new OperatorError(`${setting} must name a program that can be run, not ${JSON.stringify(value)}.`);
}

export function isRoot(): boolean {
  return process.getuid?.() === 0;
}
