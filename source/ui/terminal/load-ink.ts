/** As it loads, Ink looks for its developer tools if DEV is set, and stops drawing if CI is. Neither is meant for it. */
const MISREAD = ['DEV', 'CI', 'CONTINUOUS_INTEGRATION'];

/** `load` imports a module that imports Ink. */
export async function loadInk<Module>(load: () => Promise<Module>): Promise<Module> {
  const hidden = MISREAD.flatMap((name) => (name in process.env ? [[name, process.env[name]] as const] : []));
  for (const [name] of hidden) delete process.env[name];
  try {
    return await load();
  } finally {
    Object.assign(process.env, Object.fromEntries(hidden));
  }
}
