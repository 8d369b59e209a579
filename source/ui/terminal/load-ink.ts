/**
 * Ink reads these once, as it loads. With DEV it would look for its developer tools, and with CI it would draw only
 * the last frame. A user who has set them meant them for other programs.
 */
const MISLEADING_VARIABLES = ['DEV', 'CI', 'CONTINUOUS_INTEGRATION'];

/** `load` imports a module that imports Ink. The variables are put back afterwards, for the user's editor. */
export async function loadInk<Module>(load: () => Promise<Module>): Promise<Module> {
  const before = {...process.env};
  for (const name of MISLEADING_VARIABLES) delete process.env[name];
  try {
    return await load();
  } finally {
    Object.assign(process.env, before);
  }
}
