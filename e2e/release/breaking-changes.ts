// Compares two builds' declarations, type by type. Plain assignability will not do: it refuses any two classes with
// private fields and any new enum value, and it accepts a method whose parameter has been narrowed.
import { type Signature, SymbolFlags, type Symbol, type Type, TypeFlags } from 'typescript/sync';
import type { Declarations } from './declarations.ts';

/** A program receives an `out` value from the library, and gives it an `in` value. */
type Flow = 'in' | 'out';

interface Break {
  text: string;
  /** Set for a new required member, which is a break only if programs make objects of this type. */
  requiredIn?: Type;
}

const NULLISH = TypeFlags.Null | TypeFlags.Undefined | TypeFlags.Void;
const STRUCTURED = TypeFlags.Object | TypeFlags.Intersection;

const isForeign = ({ declarations }: Symbol) =>
  declarations.length > 0 &&
  declarations.every(({ path }) => !/\/packages\/(client|protocol|server)\/dist\//.test(path));
const isClass = (type: Type) => Boolean((type.getSymbol()?.flags ?? 0) & SymbolFlags.Class);
const isOptional = (symbol: Symbol) => Boolean(symbol.flags & SymbolFlags.Optional);
const variantsOf = (type: Type) => (type.isUnionType() ? type.getTypes() : [type]);
const opposite = (flow: Flow) => (flow === 'in' ? 'out' : 'in');

/** Orders the attempts to match an overload or a variant, the closest first. A new required member may yet be excused. */
function byCloseness(a: Break[], b: Break[]) {
  const certain = (breaks: Break[]) => breaks.filter(({ requiredIn }) => !requiredIn).length;
  return certain(a) - certain(b) || a.length - b.length;
}

/** The name of a class or an interface of another package, such as `Promise` or `MediaStream`. */
function foreignName(type: Type) {
  const symbol = type.getSymbol();
  const named = symbol && symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface);
  return named && isForeign(symbol) ? symbol.name : undefined;
}

/** Its private members have names that no program can write. */
const membersOf = (type: Type) => type.getProperties().filter(({ name }) => !/^(#|__#|__@)/.test(name));

class Comparison {
  private readonly results = new Map<string, Break[]>();
  private readonly reached = new Set<Type>();
  private readonly madeByLibrary = new Set<Type>();
  /** Types that are only looked up by key, such as an emitter's map of events. */
  private readonly indexed = new Set<Type>();
  private readonly old: Declarations;
  private readonly now: Declarations;

  constructor(old: Declarations, now: Declarations) {
    this.old = old;
    this.now = now;
  }

  run() {
    const breaks: Break[] = [];
    for (const [name, type] of this.old.values) {
      const now = this.now.values.get(name);
      breaks.push(...(now ? this.compare(type, now, 'out', name) : [{ text: `${name}: is not exported` }]));
    }
    const madeByLibrary = new Set(this.madeByLibrary);
    for (const [name, type] of this.old.types) {
      const now = this.now.types.get(name);
      // A type that only parameters use may accept more than it did.
      const flow = this.reached.has(type) && !madeByLibrary.has(type) ? 'in' : 'out';
      breaks.push(
        ...(now ? this.compare(type, now, flow, name) : [{ text: `${name}: type is not exported` }]),
      );
    }
    const real = breaks.filter(
      ({ requiredIn: type }) => !type || !(madeByLibrary.has(type) || this.indexed.has(type)),
    );
    return [...new Set(real.map(({ text }) => text))];
  }

  private compare(old: Type, now: Type, given: Flow, path: string): Break[] {
    const flow = isClass(old) ? 'out' : given;
    this.reached.add(old);
    if (flow === 'out') this.madeByLibrary.add(old);
    const key = `${old.id} ${now.id} ${flow}`;
    if (!this.results.has(key)) {
      // A recursive type finds this empty result, and stops.
      this.results.set(key, []);
      this.results.set(key, [...new Set(this.differences(old, now, flow, path))]);
    }
    return this.results.get(key)!;
  }

  private differences(old: Type, now: Type, flow: Flow, path: string): Break[] {
    const show = ({ checker }: Declarations, type: Type) => checker.typeToString(type);
    const changed = () => [{ text: `${path}: was ${show(this.old, old)}, is ${show(this.now, now)}` }];
    if (now.isErrorType() || old.isErrorType()) return [{ text: `${path}: does not resolve` }];
    if ((flow === 'in' ? now : old).flags & TypeFlags.AnyOrUnknown) return [];
    if (flow === 'out' && old.flags & TypeFlags.Void) return [];
    if (old.isUnionType() || now.isUnionType()) return this.unions(old, now, flow, path);
    if (old.flags & STRUCTURED && now.flags & STRUCTURED)
      return this.objects(old, now, flow, path) ?? changed();

    if (old.isTypeParameter() && now.isTypeParameter()) {
      if (old.isThisType) return [];
      const [was, is] = [old.getConstraint(), now.getConstraint()];
      return !is ? [] : was ? this.compare(was, is, 'in', path) : changed();
    }
    if (old.isIndexType() && now.isIndexType())
      return this.lookups(old.getTarget(), now.getTarget(), flow, path);
    if (old.isIndexedAccessType() && now.isIndexedAccessType()) {
      return [
        ...this.lookups(old.getObjectType(), now.getObjectType(), flow, path),
        ...this.compare(old.getIndexType(), now.getIndexType(), 'in', path),
      ];
    }
    if (old.isConditionalType() && now.isConditionalType()) {
      const [was, is] = [old, now].map((type) => type.getRoot().node.resolve()?.getText());
      return was === is ? this.compare(old.getCheckType(), now.getCheckType(), flow, path) : changed();
    }

    if (old.isStringLiteralType() && now.isStringLiteralType() && old.value.includes(' ')) return []; // Prose.
    if (old.isNumberLiteralType() && now.isNumberLiteralType() && path.includes(' LIMITS.'))
      return now.value >= old.value ? [] : changed();
    const [narrow, wide] =
      flow === 'in'
        ? [show(this.old, this.old.checker.getBaseTypeOfLiteralType(old)), show(this.now, now)]
        : [show(this.now, this.now.checker.getBaseTypeOfLiteralType(now)), show(this.old, old)];
    return narrow === wide || show(this.old, old) === show(this.now, now) ? [] : changed();
  }

  private lookups(old: Type, now: Type, flow: Flow, path: string): Break[] {
    this.indexed.add(old);
    return this.compare(old, now, flow, path);
  }

  /** Every variant must stay. An output may lose `null`, and may gain values or variants, since readers are tolerant. */
  private unions(old: Type, now: Type, flow: Flow, path: string): Break[] {
    const [before, after] = [variantsOf(old), variantsOf(now)];
    const matched = new Set<Type>();
    const breaks = before.flatMap((variant) => {
      const label = this.label(this.old, variant);
      const same = after.filter((other) => this.label(this.now, other) === label);
      const widened = flow === 'in' ? after.filter((other) => !(other.flags & STRUCTURED)) : [];
      const [best] = (same.length > 0 ? same : widened)
        .map((other) => ({ other, breaks: this.compare(variant, other, flow, path) }))
        .filter((trial) => same.length > 0 || trial.breaks.length === 0)
        .sort((a, b) => byCloseness(a.breaks, b.breaks));
      if (best) matched.add(best.other);
      return (
        best?.breaks ??
        (flow === 'out' && variant.flags & NULLISH ? [] : [{ text: `${path}: lost ${label}` }])
      );
    });
    if (flow === 'in') return breaks;
    const isOpen = (variant: Type) =>
      variant.isStringLiteralType()
        ? before.some((other) => other.isStringLiteralType())
        : variant.flags & STRUCTURED && before.filter((other) => other.flags & STRUCTURED).length > 1;
    const added = after.filter((variant) => !matched.has(variant) && !isOpen(variant));
    return [
      ...breaks,
      ...added.map((variant) => ({ text: `${path}: may be ${this.label(this.now, variant)}` })),
    ];
  }

  /** What tells a union's variants apart: a primitive's text, or an object's first discriminator. */
  private label({ checker }: Declarations, type: Type) {
    if (!(type.flags & STRUCTURED)) return checker.typeToString(type);
    const name = foreignName(type)?.replace('Readonly', '');
    if (name) return name;
    const tag = membersOf(type)
      .map((member) => checker.getTypeOfSymbol(member))
      .find((member) => member.isStringLiteralType());
    return tag ? `the variant ${checker.typeToString(tag)}` : 'an object';
  }

  /** Undefined where the two are different kinds of object. */
  private objects(old: Type, now: Type, flow: Flow, path: string): Break[] | undefined {
    if (old.getProperty('_zod')) return this.schemas(old, now, path);
    const [was, is] = [foreignName(old), foreignName(now)];
    if (was || old.isTupleType()) {
      const relaxed = flow === 'in' ? is === `Readonly${was}` : was === `Readonly${is}`;
      return (was === is || relaxed) && old.isTupleType() === now.isTupleType()
        ? this.typeArguments(old, now, flow, path)
        : undefined;
    }
    const [index, newIndex] = [old.getStringIndexType(), now.getStringIndexType()];
    if (index && !newIndex) return undefined;
    return [
      ...(index ? this.compare(index, newIndex!, flow, `${path}[]`) : []),
      ...this.members(old, now, flow, path),
      ...this.overloads(old.getCallSignatures(), now.getCallSignatures(), flow, path),
      ...this.overloads(this.usable(old.getConstructSignatures()), now.getConstructSignatures(), flow, path),
    ];
  }

  /** Of a zod schema, only what it gives counts, and for a request also what it accepts. */
  private schemas(old: Type, now: Type, path: string): Break[] | undefined {
    if (!now.getProperty('_zod')) return undefined;
    const side = (name: string, flow: Flow) =>
      this.compare(
        this.old.checker.getTypeOfPropertyOfType(old, name)!,
        this.now.checker.getTypeOfPropertyOfType(now, name)!,
        flow,
        path,
      );
    return [...side('_output', 'out'), ...(/\.(args|input)$/.test(path) ? side('_input', 'in') : [])];
  }

  private typeArguments(old: Type, now: Type, flow: Flow, path: string): Break[] | undefined {
    if (!old.isTypeReference() || !now.isTypeReference()) return [];
    const [was, is] = [this.old.checker.getTypeArguments(old), this.now.checker.getTypeArguments(now)];
    if (is.length < was.length) return undefined;
    return was.flatMap((type, index) => this.compare(type, is[index]!, flow, `${path}[${index}]`));
  }

  private members(old: Type, now: Type, flow: Flow, path: string): Break[] {
    const after = new Map(membersOf(now).map((member) => [member.name, member]));
    const breaks = membersOf(old).flatMap((member): Break[] => {
      const [other, at] = [after.get(member.name), `${path}.${member.name}`];
      after.delete(member.name);
      if (!other) return [{ text: `${at}: is gone` }];
      if (isForeign(member) && isForeign(other)) return [];
      if (
        isClass(old) &&
        this.now.checker.isReadonlySymbol(other) &&
        !this.old.checker.isReadonlySymbol(member)
      )
        return [{ text: `${at}: is read-only` }];
      const [was, is] = [this.old.checker.getTypeOfSymbol(member), this.now.checker.getTypeOfSymbol(other)];
      return this.compare(was, is, flow, at);
    });
    const required = flow === 'in' ? [...after.values()].filter((member) => !isOptional(member)) : [];
    return [
      ...breaks,
      ...required.map(({ name }) => ({ text: `${path}.${name}: is required`, requiredIn: old })),
    ];
  }

  /** No program can call a constructor that needs an instance of a class that is not exported. */
  private usable(constructors: readonly Signature[]) {
    const exported = new Set([...this.old.types.values()].map((type) => type.getSymbol()));
    const isHidden = (type: Type) => isClass(type) && !foreignName(type) && !exported.has(type.getSymbol());
    return constructors.filter(
      (signature) => !this.old.checker.getTypeOfSymbol(signature.getParameters()).some(isHidden),
    );
  }

  private overloads(old: readonly Signature[], now: readonly Signature[], flow: Flow, path: string): Break[] {
    return old.flatMap((signature) => {
      const trials = now.map((other) => this.signatures(signature, other, flow, path));
      return trials.sort(byCloseness)[0] ?? [{ text: `${path}: cannot be called` }];
    });
  }

  /** A function that flows in is a callback, which the library may call with more arguments. */
  private signatures(old: Signature, now: Signature, flow: Flow, path: string): Break[] {
    const [before, after] = [old.getParameters(), now.getParameters()];
    const breaks = before.flatMap((parameter, index): Break[] => {
      const [other, at] = [after[index], `${path}(${parameter.name})`];
      if (!other) return [{ text: `${at}: is gone` }];
      const [was, is] = [
        this.old.checker.getTypeOfSymbol(parameter),
        this.now.checker.getTypeOfSymbol(other),
      ];
      return this.compare(was, is, opposite(flow), at);
    });
    if (flow === 'out' && this.required(this.now, now) > this.required(this.old, old))
      breaks.push({ text: `${path}: needs more arguments` });
    return [...breaks, ...this.compare(old.getReturnType(), now.getReturnType(), flow, `${path}()`)];
  }

  private required({ checker }: Declarations, signature: Signature) {
    const parameters = signature.getParameters().slice(0, signature.hasRestParameter ? -1 : undefined);
    return parameters.filter(({ valueDeclaration }) => {
      const node = valueDeclaration?.resolve();
      return !node || !checker.isOptionalParameter(node as never);
    }).length;
  }
}

/** Each change from `old` to `now` that could stop a program from compiling or working, in a line. */
export function breakingChanges(old: Declarations, now: Declarations): string[] {
  return new Comparison(old, now).run();
}
