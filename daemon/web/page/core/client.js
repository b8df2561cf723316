// Requests to the daemon. Addresses are relative, so that a proxy can serve the page under any path.

const REPLY_MS = 8000;

class Refusal extends Error {}
class WrongToken extends Error {}
class NoAnswer extends Error {
	message = "Saccade does not answer. Trying again…";
}

let token = "";

async function request(path, options) {
	// A header holds bytes, and a token may hold any character.
	const bytes = String.fromCharCode(...new TextEncoder().encode(token));
	const response = await fetch(path, { ...options, headers: { "Saccade-Token": bytes } });
	if (response.status === 401)
		throw new WrongToken("That is not the token.");
	if (!response.ok)
		throw new Refusal((await response.json()).error);
	return response;
}

// Whatever is not the daemon's own word, such as a proxy's error page, is no answer.
const asFailure = (error) =>
	(error instanceof Refusal || error instanceof WrongToken ? error : new NoAnswer());

// Returns the reply to one command. Throws if there is none, or if it is a refusal.
async function ask(line) {
	try {
		const response = await request("command",
			{ method: "POST", body: line, signal: AbortSignal.timeout(REPLY_MS) });
		const reply = await response.json();
		if (!reply.ok)
			throw new Refusal(reply.error);
		return reply;
	} catch (error) {
		throw asFailure(error);
	}
}

// A value as the rest of a command's line.
const spell = (value) => String(value).trim() || '""';

// Carries out what the user asked for, and returns once the page shows the result: with the reply,
// or with null after reporting why there is none.
async function order(line, report = notifyFailure) {
	try {
		return await ask(line);
	} catch (error) {
		report(error.message);
		return null;
	} finally {
		await refresh();
	}
}

// For a control that is dragged: one command is in flight, and only the newest waits behind it.
// report() gets each refusal, or "" for a command that was taken.
class CommandQueue {
	isBusy = false;
	#waiting = null;

	constructor(report = notifyFailure) {
		this.report = report;
	}

	async send(line) {
		this.#waiting = line;
		if (this.isBusy)
			return;
		this.isBusy = true;
		while (this.#waiting !== null) {
			const next = this.#waiting;
			this.#waiting = null;
			this.report(await ask(next).then(() => "", (error) => error.message));
			if (this.#waiting === null)
				await refresh();
		}
		this.isBusy = false;
		render();
	}
}
