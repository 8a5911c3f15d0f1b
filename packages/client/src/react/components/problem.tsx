import type { ReactNode } from 'react';

export function Problem({ children }: { children: string | undefined }): ReactNode {
  return (
    children && (
      <p className="crl-problem" role="alert">
        {children}
      </p>
    )
  );
}
