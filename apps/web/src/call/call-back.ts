import type { Addressee, CallSession, CallType, CarillonClient } from '@carillon/client';

/** Returns a function that calls this person back, or undefined if they cannot be called, as for an application. */
export function callBack(
  client: CarillonClient,
  person: Exclude<Addressee, string>,
  type: CallType,
): (() => Promise<CallSession>) | undefined {
  const { address } = person;
  if (address === undefined || address.startsWith('client:')) return () => client.inviteToCall(person, type);
  return client.dials && address.startsWith('+') ? () => client.dial(address) : undefined;
}
