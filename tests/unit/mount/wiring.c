/* Pulses from angles, and the small languages of the hardware settings. */
#include "io/panel/settings.h"
#include "io/servo/servo.h"
#include "io/source/ov7670/settings.h"
#include "unit.h"

static void test_pulses_follow_trim_inversion_and_range(void **state)
{
	struct sc_servo_settings settings;
	struct sc_servo_wiring *wiring = &settings.axes[0];

	sc_setting_group_defaults(&sc_servo_group, &settings);
	assert_int_equal(sc_servo_pulse_us(wiring, 0), 1500);
	assert_int_equal(sc_servo_pulse_us(wiring, -70), 800);
	wiring->center_deg = 5;
	assert_int_equal(sc_servo_pulse_us(wiring, 10), 1650);
	wiring->invert = true;
	assert_int_equal(sc_servo_pulse_us(wiring, 10), 1350);
	assert_int_equal(sc_servo_pulse_us(wiring, 180), 600);
	assert_int_equal(sc_servo_pulse_us(wiring, -180), 2400);
	wiring->travel_deg = 270;
	assert_int_equal(sc_servo_pulse_us(wiring, 40), 1200);
}

static void test_addresses_are_hexadecimal(void **state)
{
	static const char *const wrong[] = { "", "0x", "0x80", "7", "0x140", "-40", "40 41", "4g" };

	assert_int_equal(sc_i2c_address_parse("0x40", NULL), 0x40);
	assert_int_equal(sc_i2c_address_parse("4A", NULL), 0x4a);
	for (size_t i = 0; i < SC_COUNT(wrong); i++)
		assert_int_equal(sc_i2c_address_parse(wrong[i], NULL), -EINVAL);
}

static void test_switch_lists(void **state)
{
	struct sc_switches switches;
	struct sc_error err;

	assert_int_equal(sc_switches_parse(&switches, " 5=a.b,06 : c.d-e ;7 = f_g, ", &err), 0);
	assert_int_equal(switches.count, 3);
	assert_int_equal(switches.items[1].pin, 6);
	assert_string_equal(switches.items[1].key, "c.d-e");
	assert_int_equal(sc_switches_parse(&switches, "5=a.b, compare", &err), -EINVAL);
	assert_contains(err.message, "'compare' is not PIN=SETTING");
}

static void test_register_lists(void **state)
{
	static const char *const wrong[] = { "13", "13=", "13=100", "wait=0", "wait=1x", "zz=1" };
	const char *text = "13=e7, Wait = 10;0x6B : 0x4a ";
	struct sc_ov7670_step step;

	assert_int_equal(sc_ov7670_step_next(&text, &step, NULL), 1);
	assert_true(step.reg == 0x13 && step.value == 0xe7 && step.wait_ms == 0);
	assert_int_equal(sc_ov7670_step_next(&text, &step, NULL), 1);
	assert_int_equal(step.wait_ms, 10);
	assert_int_equal(sc_ov7670_step_next(&text, &step, NULL), 1);
	assert_true(step.reg == 0x6b && step.value == 0x4a && step.wait_ms == 0);
	assert_int_equal(sc_ov7670_step_next(&text, &step, NULL), 0);
	for (size_t i = 0; i < SC_COUNT(wrong); i++) {
		text = wrong[i];
		assert_int_equal(sc_ov7670_step_next(&text, &step, NULL), -EINVAL);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_pulses_follow_trim_inversion_and_range),
		cmocka_unit_test(test_addresses_are_hexadecimal),
		cmocka_unit_test(test_switch_lists),
		cmocka_unit_test(test_register_lists),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
