import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type API, type Checker, ModuleKind, ScriptTarget, SymbolFlags, type Type } from 'typescript/sync';

export interface Declarations {
  checker: Checker;
  /** By `<entry> <name>`, as in `@carillon/client/react CallScreen`. */
  values: Map<string, Type>;
  types: Map<string, Type>;
}

/** The folders of a checkout's public packages. Release 0.1.0 has only the first two. */
export function publicPackages(root: string): string[] {
  return ['packages/protocol', 'packages/client', 'packages/effects', 'packages/server'].filter((folder) =>
    existsSync(join(root, folder, 'package.json')),
  );
}

/** Each public entry's import specifier, and its declaration file. */
function entriesOf(root: string): [string, string][] {
  return publicPackages(root).flatMap((folder) => {
    const { name, exports } = JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'));
    return Object.entries<{ types?: string }>(exports).flatMap(([path, { types }]): [string, string][] =>
      types && path !== './internal' ? [[join(name, path), join(root, folder, types)]] : [],
    );
  });
}

/**
 * Has the compiler read the public exports of a built checkout. `files` replaces the contents of some declarations.
 * Each checkout gets its own program, since one program would merge two packages of the same name and version.
 */
export function readDeclarations(api: API, root: string, files: Record<string, string> = {}): Declarations {
  const entries = entriesOf(root);
  const compilerOptions = {
    strict: true,
    module: ModuleKind.NodeNext,
    target: ScriptTarget.ESNext,
    types: [],
  };
  const [project] = api
    .createSnapshot({
      createPrograms: [{ rootFiles: entries.map(([, file]) => file), compilerOptions }],
      fileSystem: { kind: 'layer', files },
    })
    .getProjects();
  const { checker } = project!;
  const [values, types] = [new Map<string, Type>(), new Map<string, Type>()];
  for (const [entry, file] of entries) {
    const module = checker.getSymbolOfSourceFile(file);
    if (!module) throw new Error(`${file} has not been built.`);
    for (const value of checker.getTypeOfSymbol(module).getProperties())
      values.set(`${entry} ${value.name}`, checker.getTypeOfSymbol(value));
    for (const exported of checker.getExportsOfModule(module)) {
      const symbol = exported.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      if (symbol.flags & SymbolFlags.Type)
        types.set(`${entry} ${exported.name}`, checker.getDeclaredTypeOfSymbol(symbol));
    }
  }
  return { checker, values, types };
}
