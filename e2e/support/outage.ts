import { Fleet } from './fleet.ts';
import { freePort } from './ports.ts';
import { TcpRelay, UdpRelay } from './relay.ts';
import { newMeeting } from './web-app.ts';

/** A deployment that browsers reach through relays, which can drop everything and tell nobody. */
export async function breakableFleet() {
  const port = await freePort();
  const nat = await UdpRelay.start('127.0.0.4', '127.0.0.3', port);
  const natted = {
    CARILLON_HOST: '127.0.0.3',
    CARILLON_ANNOUNCED_ADDRESS: '127.0.0.4',
    CARILLON_PIPE_ADDRESS: '127.0.0.3',
    CARILLON_RTC_PORTS: `${port}-${port}`,
  };
  const fleet = await Fleet.start({ sfus: { natted } });
  const signalling = await TcpRelay.to(fleet.origins[0]!);
  const passMedia = (passes: boolean) => void (nat.pass = (_, __, deliver) => passes && deliver());
  return {
    link: (await newMeeting(fleet)).link.replace(fleet.origins[0]!, signalling.origin),
    passMedia,
    cut() {
      passMedia(false);
      signalling.open = false;
      signalling.silence();
    },
    heal() {
      passMedia(true);
      signalling.open = true;
      signalling.drop();
    },
    close() {
      nat.close();
      signalling.close();
      return fleet.close();
    },
  };
}
