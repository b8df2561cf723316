document.getElementById("picture").src = "stream.mjpeg" + location.search;
