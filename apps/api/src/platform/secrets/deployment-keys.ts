import { Injectable } from '@nestjs/common';
import { Database } from '../database/database.js';

/** Keys that all replicas share. The first replica that needs one creates it, and it never changes. */
@Injectable()
export class DeploymentKeys {
  readonly #known = new Map<string, string>();

  constructor(private readonly db: Database) {}

  async get(name: string, make: () => string): Promise<string> {
    const known = this.#known.get(name);
    if (known !== undefined) return known;
    await this.db.deploymentKey.createMany({ data: [{ name, value: make() }], skipDuplicates: true });
    const { value } = await this.db.deploymentKey.findUniqueOrThrow({ where: { name } });
    this.#known.set(name, value);
    return value;
  }
}
