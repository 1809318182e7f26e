// Which tab may write to storage: the first that was opened, for as long as it lives.
const NAME = "ti980-owner";

// A tab that is being reloaded takes a moment to let go.
const PATIENCE_MS = 600;

function byLock(): Promise<boolean> {
  return new Promise((resolve) => {
    const holdForEver = () => new Promise(() => resolve(true));
    navigator.locks
      .request(NAME, { signal: AbortSignal.timeout(PATIENCE_MS) }, holdForEver)
      .catch(() => resolve(false));
  });
}

// A page that is served by plain HTTP has no locks. An owner that is slow to answer is taken for
// dead; storage.ts then refuses its writes.
function byAsking(): Promise<boolean> {
  const channel = new BroadcastChannel(NAME);
  return new Promise((resolve) => {
    const timer = setTimeout(() => {
      channel.onmessage = ({ data }) => data === "who" && channel.postMessage("me");
      resolve(true);
    }, PATIENCE_MS / 3);
    channel.onmessage = ({ data }) => {
      if (data !== "me") return;
      clearTimeout(timer);
      resolve(false);
    };
    channel.postMessage("who");
  });
}

export const claimOwnership = (): Promise<boolean> =>
  "locks" in navigator ? byLock() : byAsking();
