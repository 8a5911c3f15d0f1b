export interface JoinOptions {
  /** Whether to open the microphone, or the constraints to open it with. Default: true. */
  audio?: boolean | MediaTrackConstraints;
  /** Whether to open the camera, or the constraints to open it with. Default: true in a video call. */
  video?: boolean | MediaTrackConstraints;
  /** Joins with the microphone open but silent. */
  muted?: boolean;
  /** Tracks that are already open, as from a preview. The call takes them over, and stops them when it ends. */
  stream?: MediaStream;
  /** Takes the call over from this user's other devices. Unless set, `muted` and `video` are as they were there. */
  move?: boolean;
  /** The user's name in this call alone. Default: the one that they have had in it, or else their own. */
  name?: string;
}

export interface RingOptions {
  /** Passed to the callee, as the session's `customParameters` and in every push. */
  params?: Record<string, string>;
}

export interface ConnectOptions extends Pick<JoinOptions, 'audio' | 'muted' | 'stream'> {
  /** Sent to the application's voice URL, beside Twilio's own parameters. */
  params?: Record<string, string>;
}
