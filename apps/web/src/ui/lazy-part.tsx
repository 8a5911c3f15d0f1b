import { Modal, Problem } from '@carillon/client/react';
import { Component, type ReactNode, Suspense } from 'react';
import { text } from '../text.ts';

interface Props {
  children: ReactNode;
  fallback?: ReactNode;
  /** Set it for a dialog, so that a failure is shown in one too. */
  onClose?: () => void;
}

/** Holds a `lazy` page or dialog. Browsers remember that an import has failed, so only a reload tries it again. */
export class LazyPart extends Component<Props, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true };
  }

  override render(): ReactNode {
    const { children, fallback, onClose } = this.props;
    if (!this.state.failed) return <Suspense fallback={fallback}>{children}</Suspense>;
    const failure = (
      <div className="list-failure">
        <Problem>{text.pageNotLoaded}</Problem>
        <button className="crl-button" onClick={() => location.reload()}>
          {text.reloadThePage}
        </button>
      </div>
    );
    if (!onClose) return <div className="card">{failure}</div>;
    return (
      <Modal title={text.product} onClose={onClose}>
        {failure}
      </Modal>
    );
  }
}
