import { type ReactNode, useId } from 'react';

/** One card of the Account page. */
export function Section({ title, children }: { title: string; children: ReactNode }): ReactNode {
  const id = useId();
  return (
    <section className="card" aria-labelledby={id}>
      <h2 id={id}>{title}</h2>
      {children}
    </section>
  );
}

/** Says that something was done. It is always in the page, so that a screen reader announces its change. */
export function Done({ children }: { children: string | false | undefined }): ReactNode {
  return (
    <p className="account-done" role="status">
      {children}
    </p>
  );
}
