// Lists every name that a program can depend on, one to a line, for the working tree or for a release.
import { globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { createProgram } from '@carillon/infra';
import { publicPackages } from '../release/declarations.ts';
import { twilioRoutes } from '../support/twilio-routes.ts';

const read = (...path: string[]) => readFileSync(join(...path), 'utf8');

/** What a declaration file exports, and the members of its classes and interfaces, with those of an imported base. */
function exportsOf(file: string): string[] {
  const text = read(file);
  const from = (module: string) =>
    module.startsWith('.') ? exportsOf(join(dirname(file), module.replace(/js$/, 'd.ts'))) : [];
  const inherited = (body: string) => {
    const base = /^[^\n]* extends (\w+)/.exec(body)?.[1];
    const module = base && new RegExp(`^import .*\\b${base}\\b.* from '(.*)';`, 'm').exec(text)?.[1];
    return from(module ?? '').flatMap((line) => (line.startsWith(`${base}.`) ? line.split('.')[1]! : []));
  };
  const declared = [
    ...text.matchAll(
      /^export (?:declare )?(?:abstract )?(?:const|function|class|interface|type) (\w+)(.*\{\n(?: .*\n)*)?/gm,
    ),
  ].flatMap(([, name, body = '']) => [
    name!,
    ...inherited(body).map((member) => `${name}.${member}`),
    ...[...body.matchAll(/^ {4}(?:(?:readonly|static|abstract|get|set) )*(\w+)\??[(<:]/gm)].map(
      ([, member]) => `${name}.${member}`,
    ),
  ]);
  const passed = [...text.matchAll(/^export (?:type )?(?:\*|\{([^}]*)\})(?: from '(.*)')?;/gm)].flatMap(
    ([, list, module = '']) => {
      const theirs = from(module);
      return (
        list?.split(',').flatMap((entry) => {
          const [, own, name = own] = /(?:type )?(\w+)(?: as (\w+))?/.exec(entry) ?? [];
          return name
            ? [
                name,
                ...theirs
                  .filter((line) => line.startsWith(`${own}.`))
                  .map((line) => line.replace(own!, name)),
              ]
            : [];
        }) ?? theirs
      );
    },
  );
  return [...declared, ...passed];
}

function packageExports(folder: string) {
  const { name, exports } = JSON.parse(read(folder, 'package.json'));
  return Object.entries<{ types?: string }>(exports)
    .filter(([path]) => path !== './internal')
    .flatMap(([path, { types }]) =>
      ['', ...(types ? exportsOf(join(folder, types)) : [])].map(
        (line) => `export ${join(name, path)} ${line}`,
      ),
    );
}

/** The fields and the enumerated values of a JSON Schema, or of anything that holds some. */
function fieldsOf(node: unknown, path = ''): string[] {
  if (typeof node !== 'object' || node === null) return [];
  return Object.entries(node).flatMap(([key, value]) => {
    if (key === 'properties')
      return Object.entries(value).flatMap(([name, inner]) => [
        `${path}.${name}`,
        ...fieldsOf(inner, `${path}.${name}`),
      ]);
    if (key === 'enum' || key === 'const') return [value].flat().map((one) => `${path}=${one}`);
    return key === 'in' ? [`${path}?${(node as { name: string }).name}`] : fieldsOf(value, path);
  });
}

function named(kind: string, schemas: object) {
  return Object.entries(schemas).flatMap(([name, schema]) =>
    ['', ...fieldsOf(schema)].map((field) => `${kind} ${name} ${field}`),
  );
}

function commands(command: ReturnType<typeof createProgram>, path = 'command'): string[] {
  const own = `${path} ${command.name()}`;
  return [
    own,
    ...command.options.map(({ long }) => `${own} ${long}`),
    ...command.commands.flatMap((inner) => commands(inner, own)),
  ];
}

function metrics(root: string) {
  return globSync('{apps,packages}/*/src/**/*.ts', { cwd: root, exclude: ['**/*.test.ts'] }).flatMap((file) =>
    [...read(root, file).matchAll(/name: '(carillon_\w+)'/g)].map(([, name]) => `metric ${name}`),
  );
}

/** `root` is a built checkout. Its own tests keep `docs/reference` in step with its schemas. */
export async function surface(root: string) {
  const built = (folder: string) => import(join(root, folder, 'dist/index.js'));
  const [{ ERRORS }, { settingsSchema }, infra] = await Promise.all(
    ['packages/protocol', 'packages/service', 'infra'].map(built),
  );
  const reference = (name: string) => JSON.parse(read(root, `docs/reference/${name}.json`));
  const { paths, components } = reference('openapi');
  const lines = [
    ...publicPackages(root).flatMap((folder) => packageExports(join(root, folder))),
    ...named('socket', reference('protocol.schema').$defs),
    ...named('federation', reference('federation.schema').$defs),
    ...named('rest', components.schemas),
    ...Object.entries<object>(paths).flatMap(([path, methods]) => named(`route ${path}`, methods)),
    ...(await twilioRoutes(root)).map(({ method, path }) => `route ${path} ${method.toLowerCase()}`),
    ...Object.keys(ERRORS).map((code) => `error ${code}`),
    ...Object.keys(settingsSchema.shape).map((name) => `setting ${name}`),
    ...commands(infra.createProgram()),
    ...Object.values<{ address: string }>(reference('asyncapi').channels).map(
      ({ address }) => `subject ${address}`,
    ),
    ...metrics(root),
  ];
  return new Set(lines.map((line) => line.trim()));
}
