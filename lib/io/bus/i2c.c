#include "io/bus/i2c.h"

#include <fcntl.h>
#include <i2c/smbus.h>
#include <linux/i2c-dev.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/text.h"
#include "io/bus/enumerate.h"
#include "io/bus/sysfs.h"

#define CLASS "/sys/class/i2c-dev"
#define PI_HEADER_BUS 1
#define TRIES 4
#define RETRY_US 3000
#define ENABLE_I2C \
	"on a Raspberry Pi run 'sudo raspi-config nonint do_i2c 0'; elsewhere load i2c-dev"

struct transfer {
	enum {
		READ_BYTE,
		READ_WORD,
		READ_AFTER_STOP,
		WRITE_BYTE,
		WRITE_WORD,
		WRITE_BLOCK
	} kind;
	uint8_t reg;
	uint16_t value; /* Or a block's length. */
	const uint8_t *bytes;
};

static int refuse_absent(struct sc_error *err)
{
	return sc_refuse(err, ENOENT, ENABLE_I2C, "there is no I2C bus");
}

static bool is_named(int number, const char *bus)
{
	char name[SC_BUS_NAME_SIZE];

	sc_sysfs_read(name, sizeof(name), CLASS "/i2c-%d/name", number);
	return strncasecmp(name, bus, strlen(bus)) == 0;
}

static bool is_raspberry_pi(void)
{
	char model[SC_BUS_NAME_SIZE];

	sc_sysfs_read(model, sizeof(model), "/sys/firmware/devicetree/base/model");
	return strstr(model, "Raspberry Pi");
}

/* Returns the bus's number. */
static int find_bus(const char *bus, struct sc_error *err)
{
	struct sc_sysfs_nodes nodes = sc_sysfs_list(CLASS, "i2c-");
	bool automatic = sc_name_equal(bus, "auto");
	/* With I2C off, the only bus of a Pi 3 or Zero is the HDMI socket's. */
	bool takes_any = nodes.count == 1 && !is_raspberry_pi();
	int matches = 0, found = 0;

	if (nodes.count == 0)
		return refuse_absent(err);
	for (int i = 0; i < nodes.count; i++) {
		int number = nodes.numbers[i];

		if (automatic ? number == PI_HEADER_BUS || takes_any : is_named(number, bus)) {
			found = number;
			matches++;
		}
	}
	if (matches == 1)
		return found;
	if (automatic)
		return sc_refuse(err, ENOENT,
				 "on a Raspberry Pi run 'sudo raspi-config nonint do_i2c 0'; "
				 "elsewhere name a bus from 'saccaded --doctor'",
				 "there is no /dev/i2c-1");
	return sc_refuse(err, ENOENT, "give a name or path from 'saccaded --doctor'",
			 "%s I2C bus is named '%s'", matches ? "more than one" : "no", bus);
}

/* A bare number is how i2cdetect and every tutorial name a bus. */
static int find_path(char *path, size_t size, const char *bus, struct sc_error *err)
{
	const char *digits = strncmp(bus, "i2c-", 4) == 0 ? bus + 4 : bus;
	int number;

	if (bus[0] == '/') {
		sc_text_copy(path, size, bus);
	} else if (digits[0] && !digits[strspn(digits, "0123456789")]) {
		snprintf(path, size, "/dev/i2c-%s", digits);
	} else {
		number = find_bus(bus, err);
		if (number < 0)
			return number;
		snprintf(path, size, "/dev/i2c-%d", number);
	}
	return 0;
}

static int open_bus(const char *path, struct sc_error *err)
{
	int fd = open(path, O_RDWR | O_CLOEXEC), errnum = errno;

	if (fd < 0)
		return sc_fail(err, errnum, sc_access_remedy(errnum, "i2c", "i2c", ENABLE_I2C),
			       "cannot open I2C bus %s", path);
	return fd;
}

int sc_i2c_init(struct sc_i2c *chip, const char *bus, int address, const char *what,
		struct sc_error *err)
{
	char path[SC_BUS_NAME_SIZE];
	int ret = find_path(path, sizeof(path), bus, err);

	chip->fd = -1;
	if (ret < 0)
		return ret;
	snprintf(chip->name, sizeof(chip->name), "%s at 0x%02x on %s", what, (unsigned)address,
		 path);
	ret = open_bus(path, err);
	if (ret < 0)
		return ret;
	chip->fd = ret;
	if (ioctl(chip->fd, I2C_SLAVE, (unsigned long)address) == 0)
		return 0;
	if (errno == EBUSY)
		return sc_refuse(err, EBUSY,
				 "use it through that driver, or remove its dtoverlay line",
				 "a kernel driver owns the %s", chip->name);
	return sc_fail(err, errno, "name an I2C bus from 'saccaded --doctor'",
		       "cannot address the %s", chip->name);
}

void sc_i2c_finish(struct sc_i2c *chip)
{
	if (chip->fd >= 0)
		close(chip->fd);
	chip->fd = -1;
}

static int attempt(int fd, struct transfer transfer)
{
	int ret;

	switch (transfer.kind) {
	case READ_BYTE:
		return i2c_smbus_read_byte_data(fd, transfer.reg);
	case READ_WORD:
		return i2c_smbus_read_word_data(fd, transfer.reg);
	case READ_AFTER_STOP:
		ret = i2c_smbus_write_byte(fd, transfer.reg);
		return ret < 0 ? ret : i2c_smbus_read_byte(fd);
	case WRITE_BYTE:
		return i2c_smbus_write_byte_data(fd, transfer.reg, (uint8_t)transfer.value);
	case WRITE_WORD:
		return i2c_smbus_write_word_data(fd, transfer.reg, transfer.value);
	case WRITE_BLOCK:
		return i2c_smbus_write_i2c_block_data(fd, transfer.reg, (uint8_t)transfer.value,
						      transfer.bytes);
	}
	return -EINVAL;
}

static int perform(const struct sc_i2c *chip, struct transfer transfer, struct sc_error *err)
{
	int ret = attempt(chip->fd, transfer);

	/* A time-out has already taken a second, and means a stuck bus rather than noise. */
	for (int i = 1; i < TRIES && ret < 0 && ret != -ETIMEDOUT; i++) {
		usleep(RETRY_US);
		ret = attempt(chip->fd, transfer);
	}
	if (ret < 0)
		return sc_fail(err, -ret,
			       "check its power, SDA, SCL and ground; 'i2cdetect' should show it",
			       "no answer from the %s", chip->name);
	return ret;
}

int sc_i2c_read_byte(const struct sc_i2c *chip, uint8_t reg, struct sc_error *err)
{
	return perform(chip, (struct transfer){ READ_BYTE, reg }, err);
}

int sc_i2c_read_word(const struct sc_i2c *chip, uint8_t reg, struct sc_error *err)
{
	return perform(chip, (struct transfer){ READ_WORD, reg }, err);
}

int sc_i2c_read_after_stop(const struct sc_i2c *chip, uint8_t reg, struct sc_error *err)
{
	return perform(chip, (struct transfer){ READ_AFTER_STOP, reg }, err);
}

int sc_i2c_write_byte(const struct sc_i2c *chip, uint8_t reg, uint8_t value, struct sc_error *err)
{
	return perform(chip, (struct transfer){ WRITE_BYTE, reg, value }, err);
}

int sc_i2c_write_word(const struct sc_i2c *chip, uint8_t reg, uint16_t value, struct sc_error *err)
{
	return perform(chip, (struct transfer){ WRITE_WORD, reg, value }, err);
}

int sc_i2c_write_block(const struct sc_i2c *chip, uint8_t reg, const uint8_t *bytes, uint8_t count,
		       struct sc_error *err)
{
	return perform(chip, (struct transfer){ WRITE_BLOCK, reg, count, bytes }, err);
}

int sc_i2c_fail_reset(const struct sc_i2c *chip, struct sc_error *err)
{
	return sc_refuse(err, ECONNRESET,
			 "if this recurs, its supply is dipping: give the servos one of their own",
			 "the %s has lost its set-up", chip->name);
}

void sc_i2c_enumerate(const struct sc_bus_visitor *visitor)
{
	struct sc_sysfs_nodes nodes = sc_sysfs_list(CLASS, "i2c-");
	struct sc_error problem;

	if (nodes.count == 0) {
		refuse_absent(&problem);
		visitor->visit(visitor->context, NULL, &problem);
	}
	for (int i = 0; i < nodes.count; i++) {
		char name[SC_BUS_NAME_SIZE], path[32], line[SC_BUS_LINE_SIZE];
		int fd;

		snprintf(path, sizeof(path), "/dev/i2c-%d", nodes.numbers[i]);
		sc_sysfs_read(name, sizeof(name), CLASS "/i2c-%d/name", nodes.numbers[i]);
		snprintf(line, sizeof(line), "%s (%s)", name, path);
		fd = open_bus(path, &problem);
		visitor->visit(visitor->context, line, fd < 0 ? &problem : NULL);
		if (fd >= 0)
			close(fd);
	}
}
