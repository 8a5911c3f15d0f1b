// Finds the features that built files use, those of dependencies included.
import { type CssNode, parse, walk, type WalkContext } from 'css-tree';
import { parseSync, transformWithOxc, Visitor } from 'vite';
import { BUILD_TARGETS } from './browsers.ts';
import { featureAt, globalKeys, isKnown, isSupported, mdn, unsupported } from './mdn.fixture.ts';

const membersOf = (group: 'api' | 'javascript.builtins') =>
  Object.entries(featureAt(group)!).flatMap(([owner, members]) =>
    Object.keys(members).map((name) => ({ name, key: `${group}.${owner}.${name}` })),
  );

/** Built code has no types, so a method is matched by name. Names that a supported built-in also has are left out. */
function newMethods(): Map<string, string> {
  const common = new Set(
    [...membersOf('javascript.builtins'), ...membersOf('api')]
      .filter(({ key }) => isSupported(key))
      .map(({ name }) => name),
  );
  const ofInstances =
    /^javascript\.builtins\.(Array|ArrayBuffer|Iterator|Map|Set|String|TypedArray|WeakMap)\./;
  return new Map(
    membersOf('javascript.builtins')
      .filter(({ name, key }) => ofInstances.test(key) && isKnown(key) && !common.has(name))
      .map(({ name, key }) => [name, key]),
  );
}

const NEW_METHODS = newMethods();

/** The globals, static members and methods in a script that a listed browser lacks. */
export function unsupportedInScript(code: string): string[] {
  const keys: string[] = [];
  new Visitor({
    MemberExpression({ object, property }) {
      if (object.type === 'Identifier' && property.type === 'Identifier' && /^[A-Z]\w\w/.test(object.name))
        keys.push(...globalKeys(object.name), ...globalKeys(object.name, property.name));
    },
    CallExpression({ callee }) {
      if (callee.type === 'Identifier') keys.push(...globalKeys(callee.name), `api.Window.${callee.name}`);
      if (callee.type === 'MemberExpression' && callee.property.type === 'Identifier')
        keys.push(NEW_METHODS.get(callee.property.name) ?? '');
    },
    NewExpression({ callee }) {
      if (callee.type === 'Identifier') keys.push(...globalKeys(callee.name));
    },
  }).visit(parseSync('built.js', code).program);
  return unsupported(keys);
}

/** Whether a compiler would have to rewrite any of a script for these targets. */
export async function needsNewerSyntax(code: string, targets: string[] = BUILD_TARGETS): Promise<boolean> {
  const compile = async (target: string[]) => (await transformWithOxc(code, 'built.js', { target })).code;
  return (await compile(targets)) !== (await compile(['esnext']));
}

/** MDN files a function under the type of value that it gives, as in `css.types.color.color-mix`. */
const functionKeys = (name: string) =>
  [`css.types.${name}`, ...Object.keys(mdn.css['types']!).map((type) => `css.types.${type}.${name}`)]
    .filter(isKnown)
    .slice(0, 1);

function unitKey(unit: string): string {
  if (unit.startsWith('cq')) return 'css.types.length.container_query_length_units';
  const viewport = { d: 'dynamic', l: 'large', s: 'small' }[/^([dls])v/.exec(unit)?.[1] ?? ''];
  return `css.types.length.${viewport ? `viewport_percentage_units_${viewport}` : unit}`;
}

function cssKeys(node: CssNode, { declaration, atrule, rule }: WalkContext): string[] {
  switch (node.type) {
    case 'Declaration':
      return [`css.properties.${node.property}`];
    case 'Identifier':
      return declaration ? [`css.properties.${declaration.property}.${node.name}`] : [];
    case 'Function':
      return functionKeys(node.name);
    case 'Dimension':
      return [unitKey(node.unit)];
    case 'Atrule':
      return [`css.at-rules.${node.name}`];
    case 'Feature':
      return [`css.at-rules.${atrule?.name}.${node.name}`];
    case 'FeatureRange':
      return [`css.at-rules.${atrule?.name}.range_syntax`];
    case 'PseudoClassSelector':
    case 'PseudoElementSelector':
      return [`css.selectors.${node.name}`];
    case 'NestingSelector':
      return ['css.selectors.nesting'];
    case 'Rule':
      return rule ? ['css.selectors.nesting'] : [];
    default:
      return [];
  }
}

/** The properties, values, functions, units, selectors and at-rules in a style sheet that a listed browser lacks. */
export function unsupportedInStyles(css: string): string[] {
  const keys: string[] = [];
  walk(parse(css, { parseCustomProperty: true }), function (node) {
    keys.push(...cssKeys(node, this));
  });
  return unsupported(keys);
}
