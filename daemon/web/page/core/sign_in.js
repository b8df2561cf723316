// Getting in: the token comes from the address, from this browser's memory, or from the form.

// One proxy may serve several Saccades, each under its own path.
const TOKEN_KEY = `saccade-token ${location.pathname}`;

// A browser may refuse storage, as it does to a page that is framed by another site.
function useStorage(use) {
	try {
		return use(localStorage);
	} catch {
		return null;
	}
}

const recallToken = () => useStorage((storage) => storage.getItem(TOKEN_KEY));

function rememberToken() {
	useStorage((storage) => storage.setItem(TOKEN_KEY, token));
	if (recallToken() === token)
		history.replaceState(null, "", location.pathname + location.hash);
}

function askForToken(complaint) {
	token = "";
	$("app").hidden = true;
	$("sign-in").hidden = false;
	setText($("token-error"), complaint);
	$("token").select();
	$("token").focus();
}

function findToken() {
	// A '+' in a token is itself, and not a space.
	token = new URLSearchParams(location.search.replaceAll("+", "%2B")).get("token")
		?? recallToken() ?? "";
	$("app").hidden = !token;
	if (!token)
		askForToken("");
}

let rememberedToken = null;

on("state", () => {
	if (!token || token === rememberedToken)
		return;
	rememberedToken = token;
	rememberToken();
	$("token").value = "";
	$("sign-in").hidden = true;
	$("app").hidden = false;
});

on("offline", (failure) => {
	rememberedToken = null;
	if (failure instanceof WrongToken)
		askForToken(failure.message);
	else if (!$("sign-in").hidden)
		setText($("token-error"), failure.message);
});

$("sign-in-form").onsubmit = (event) => {
	event.preventDefault();
	// People paste the whole address too.
	token = $("token").value.replace(/^.*[?&]token=/, "").trim();
	refresh();
};

$("sign-out").onclick = () => {
	useStorage((storage) => storage.removeItem(TOKEN_KEY));
	location.replace(location.pathname);
};
