export const DEFAULT_HOST = '127.0.0.1';
export const DEFAULT_PORT = 9088;
export const DEFAULT_USER = 'informix';
export const DEFAULT_DATABASE = 'main';
