/** A page that is being reloaded needs a moment to let go. */
const SECOND_TRY_MS = 300;
const CHANNEL_PREFIX = "pocketcore.claim.";

export type Release = () => Promise<void>;

function wait(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, SECOND_TRY_MS));
}

function tryLock(name: string): Promise<Release | undefined> {
  return new Promise((resolve, reject) => {
    const held: Promise<unknown> = navigator.locks.request(name, { ifAvailable: true }, (lock) => {
      if (lock === null) return resolve(undefined);
      return new Promise<void>((letGo) =>
        resolve(async () => {
          letGo();
          await held;
        }),
      );
    });
    held.catch(reject);
  });
}

/** Where it cannot set up its storage, as on a full disk, Chromium says that every lock is taken. */
async function locksWork(): Promise<boolean> {
  const release = await tryLock(crypto.randomUUID());
  await release?.();
  return release !== undefined;
}

/** A page served without HTTPS has no locks. It asks the other tabs, and any that hears the question answers. */
async function askOtherTabs(name: string): Promise<Release | undefined> {
  const channel = new BroadcastChannel(CHANNEL_PREFIX + name);
  let taken = false;
  channel.onmessage = ({ data }) => {
    if (data === "anyone?") channel.postMessage("mine");
    else taken = true;
  };
  channel.postMessage("anyone?");
  await wait();
  if (!taken) return async () => channel.close();
  channel.close();
  return undefined;
}

/** The sole right to write something, among all windows and tabs. Undefined if another has it. */
export async function claim(name: string): Promise<Release | undefined> {
  try {
    const release = await tryLock(name);
    if (release !== undefined) return release;
    if (!(await locksWork())) return askOtherTabs(name);
    return await wait().then(() => tryLock(name));
  } catch {
    return askOtherTabs(name);
  }
}
