import type { VerifiedFiles } from '../../engine/services.ts';
import type { Provider } from './provider.ts';

export function verifiedFilesService(): Provider<VerifiedFiles> {
  const names = new Set<string>();
  return {
    serve: () => ({
      has: (database) => names.has(database),
      add: (database) => void names.add(database),
    }),
  };
}
