// Reads /live, which carries the pictures and the events. A browser allows six connections to a
// host among all its tabs, so each tab holds only this one open.

const SILENCE_MS = 6000; // Even a picture that stands still is sent each second.
const HEADER_BYTES = 128;
const PART_HEADER = /Content-Type: (\S+)\r\nContent-Length: (\d+)\r\n\r\n/;

class LiveStream {
	#abort = new AbortController();
	#pending = new Uint8Array();
	#isClosed = false;

	// Calls onPart(type, bytes) for each part, and onEnd(failure) unless it was closed.
	constructor(view, onPart, onEnd) {
		this.view = view;
		this.#read(onPart).catch((error) => this.#isClosed || onEnd(asFailure(error)));
	}

	close() {
		this.#isClosed = true;
		this.#abort.abort();
	}

	// Passive: looking at the page must not turn gesture recognition on in every mode.
	async #read(onPart) {
		const response = await this.#unlessSilent(
			request(`live?passive&frames&view=${this.view}`, { signal: this.#abort.signal }));
		const reader = response.body.getReader();
		for (;;) {
			const { value, done } = await this.#unlessSilent(reader.read());
			if (done)
				throw new NoAnswer();
			const joined = new Uint8Array(this.#pending.length + value.length);
			joined.set(this.#pending);
			joined.set(value, this.#pending.length);
			this.#pending = joined;
			for (let part; (part = this.#takePart());)
				onPart(...part);
		}
	}

	#unlessSilent(promise) {
		const timer = setTimeout(() => this.#abort.abort(), SILENCE_MS);
		return promise.finally(() => clearTimeout(timer));
	}

	#takePart() {
		const header = PART_HEADER.exec(String.fromCharCode(...this.#pending.subarray(0, HEADER_BYTES)));
		if (!header)
			return null;
		const start = header.index + header[0].length;
		const end = start + Number(header[2]);
		if (end > this.#pending.length)
			return null;
		const body = this.#pending.subarray(start, end);
		this.#pending = this.#pending.subarray(end);
		return [header[1], body];
	}
}
