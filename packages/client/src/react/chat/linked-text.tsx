import { Fragment, type ReactNode, useEffect, useState } from 'react';
import type { Link } from './links.js';

/** A message's text. The finder of links is loaded for the first one that may have any. */
export function LinkedText({ text }: { text: string }): ReactNode {
  const [links, setLinks] = useState<Link[]>([]);
  useEffect(() => {
    if (!/https?:|www\./i.test(text)) return;
    import('./links.js').then(
      ({ findLinks }) => setLinks(findLinks(text)),
      // The address can still be read and copied.
      () => setLinks([]),
    );
  }, [text]);
  return (
    <p dir="auto">
      {links.map(({ start, href, label }, index) => (
        <Fragment key={start}>
          {text.slice(links[index - 1]?.end, start)}
          {/* `dir` isolates it, so that no control character around it can reverse its host. */}
          <a href={href} target="_blank" rel="noopener noreferrer" dir="ltr">
            {label}
          </a>
        </Fragment>
      ))}
      {text.slice(links.at(-1)?.end)}
    </p>
  );
}
