// The types of the client's methods, which all come from the protocol's routes.
import type { RouteInput, RouteName, RouteOutput, ROUTES } from '@carillon/protocol';
import type { z } from 'zod';
import type { RequestOptions } from './client.js';

type Routes = typeof ROUTES;
type AccountRoute = {
  [Name in RouteName]: Routes[Name]['access'] extends 'account' ? Name : never;
}[RouteName];

/** `Date` if the schema reads a time, and otherwise `never`. */
type DateFor<Schema> = Schema extends z.ZodISODateTime
  ? Date
  : Schema extends {
        def: { innerType: infer Inner } | { out: infer Inner } | { options: readonly (infer Inner)[] };
      }
    ? DateFor<Inner>
    : never;

type WithDates<Fields, Shape> = { [Key in keyof Fields]: Fields[Key] | DateFor<Shape[Key & keyof Shape]> };
type Input<Name extends RouteName> = WithDates<RouteInput<Name>, Routes[Name]['input']['shape']>;

type ItemOf<Page> = Extract<Page[keyof Page], unknown[]>[number];
type Result<Output> = 'next_cursor' extends keyof Output
  ? [ItemOf<Output>] extends [never]
    ? Promise<Output>
    : Promise<Output> & AsyncIterable<ItemOf<Output>>
  : Promise<Output>;

type Method<Fields, Output> = {} extends Fields
  ? (input?: Fields, options?: RequestOptions) => Result<Output>
  : (input: Fields, options?: RequestOptions) => Result<Output>;

/**
 * One method for each route that takes an account's credentials, named as its `operationId` in the OpenAPI document.
 * Await a paged list for one page, or iterate over it with `for await` for the items of every page.
 */
export type ServerClient = { readonly [Name in AccountRoute]: Method<Input<Name>, RouteOutput<Name>> };
