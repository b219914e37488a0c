export const lines: string[] = [];
export const settings = { level: 1 };
const write = (rank: number, text: string) => void (rank >= settings.level && lines.push(text));

export class AppLogger {
  debug(text: string) {
    write(0, text);
  }
  info(text: string) {
    write(1, text);
  }
}

export class Bound extends AppLogger {
  constructor() {
    super();
    this.debug = this.debug.bind(this);
  }
}

export const create = () => ({ debug: (text: string) => write(0, text), info: (text: string) => write(1, text) });
