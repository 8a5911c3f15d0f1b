// Under a base path, the surrounding site may have its own service worker, which `getRegistration` and `ready` would
// return.
import { BASE_URL } from '../base-url.ts';

const SCOPE = `${BASE_URL}/`;

export async function ownRegistration(): Promise<ServiceWorkerRegistration | undefined> {
  const registration = await navigator.serviceWorker.getRegistration(SCOPE);
  return registration?.scope === SCOPE ? registration : undefined;
}

/** Resolves once the worker is active, which a push subscription needs. */
export async function registerWorker(): Promise<ServiceWorkerRegistration> {
  const registration = await navigator.serviceWorker.register(`${SCOPE}service-worker.js`);
  const worker = registration.installing ?? registration.waiting;
  if (registration.active || !worker) return registration;
  return new Promise((resolve, reject) => {
    worker.addEventListener('statechange', () => {
      if (worker.state === 'activated') resolve(registration);
      if (worker.state === 'redundant') reject(new Error('The service worker could not be installed.'));
    });
  });
}
