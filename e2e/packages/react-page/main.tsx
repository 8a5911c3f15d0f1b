// A small application made of the components. Its address has `url`, `token`, and the user to `ring`.
import { connect, Preview } from '@carillon/client';
import {
  CallScreen,
  DevicePreview,
  enableEffects,
  IconButton,
  IncomingCall,
  Themed,
  useCalls,
  usePreview,
} from '@carillon/client/react';
import '@carillon/client/react.css';
import { useRef, version } from 'react';
import { createRoot } from 'react-dom/client';

enableEffects(() => import('@carillon/effects'));

const given = new URLSearchParams(location.hash.slice(1));
const client = await connect({ url: given.get('url')!, token: given.get('token')!, videoOnDemand: true });

function OwnIcon({ size }: { size?: string | number }) {
  return <svg width={size} height={size} />;
}

function Home() {
  const preview = usePreview();
  const button = useRef<HTMLButtonElement>(null);
  if (!preview) return null;
  if (!(preview instanceof Preview)) throw new Error('The components have their own copy of the SDK.');
  const ring = () => void client.inviteToCall(given.get('ring')!, 'video', preview.joinOptions());
  return (
    <Themed>
      <p>React {version}</p>
      <IconButton ref={button} icon={OwnIcon} label="Ring" onClick={ring} />
      <DevicePreview preview={preview} />
    </Themed>
  );
}

function App() {
  const { active, ringing, ended } = useCalls(client);
  const call = active ?? ended;
  if (ringing) return <IncomingCall call={ringing} />;
  return call ? <CallScreen call={call} client={client} /> : <Home />;
}

createRoot(document.getElementById('root')!).render(<App />);
