import { type ReactNode, useEffect, useRef } from 'react';
import { text } from '../text.ts';

/** The browser itself announces the first page, and the keyboard then starts from its top. */
let isFirstPage = true;

/** A page's heading. It titles the document, and takes the focus when its page replaces another. */
export function Heading({ title, children = title }: { title: string; children?: ReactNode }): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    document.title = text.pageTitle(title);
    return () => void (document.title = text.product);
  }, [title]);
  useEffect(() => {
    if (!isFirstPage || navigator.userActivation.hasBeenActive) {
      scrollTo(0, 0);
      heading.current?.focus({ preventScroll: true });
    }
    isFirstPage = false;
  }, []);
  return (
    <h1 ref={heading} tabIndex={-1}>
      {children}
    </h1>
  );
}
