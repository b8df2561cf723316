"""The lab itself."""
import pytest

pytestmark = pytest.mark.lab


def test_only_the_share_is_common_to_guest_and_host(guest, tmp_path):
    (guest.share / "in").write_text("from the host")
    guest.run(f"tr a-z A-Z <{guest.share}/in >{guest.share}/out")
    guest.write(tmp_path / "private", "from the guest")
    assert (guest.share / "out").read_text() == "FROM THE HOST"
    assert guest.read(tmp_path / "private") == "from the guest"
    assert not (tmp_path / "private").exists()


def test_tidying_ends_processes_and_unloads_drivers(guest):
    pid = guest.start(["sleep", "1000"]).pid()
    guest.modprobe("gpio-sim")
    assert "gpio-sim" in guest.run("ls /sys/kernel/config").stdout
    guest.tidy()
    assert "gpio_sim" not in guest.read("/proc/modules")
    with pytest.raises(FileNotFoundError):
        guest.read(f"/proc/{pid}/status")
