/*
 * Usage: opencv CLIP FRAMES MODE opencv|libyuv THREADS [WEIGHT...]
 * Each mode's work in the fastest OpenCV that we know, from YUYV to a 32-bit picture. The fourth
 * word says which library converts pixels. Where the two differ OpenCV has the lighter job: it
 * draws no text, leaves luma unstretched, and tests colour with one box for each pair of pixels.
 */
#include <functional>
#include <map>
#include <string>

#include <libyuv.h>
#include <opencv2/imgproc.hpp>

#include "clip.h"

using cv::Mat;

namespace
{

struct peer {
	bool libyuv = false;
	Mat frame, gray = Mat(HEIGHT, WIDTH, CV_8U), picture = Mat(HEIGHT, WIDTH, CV_8UC4);
	Mat other = picture.clone(), before = gray.clone(), change = gray.clone();
	Mat kernel, out, dx, dy, a, b, pairs, heat, colored;
	std::vector<std::vector<cv::Point>> contours;

	void read_color(Mat &dst)
	{
		if (libyuv)
			libyuv::YUY2ToARGB(frame.data, 2 * WIDTH, dst.data, 4 * WIDTH, WIDTH,
					   HEIGHT);
		else
			cv::cvtColor(frame, dst, cv::COLOR_YUV2BGRA_YUYV);
	}

	const Mat &read_gray()
	{
		if (libyuv)
			libyuv::YUY2ToY(frame.data, 2 * WIDTH, gray.data, WIDTH, WIDTH, HEIGHT);
		else
			cv::cvtColor(frame, gray, cv::COLOR_YUV2GRAY_YUYV);
		return gray;
	}

	void show(const Mat &src)
	{
		if (libyuv)
			libyuv::J400ToARGB(src.data, WIDTH, picture.data, 4 * WIDTH, WIDTH, HEIGHT);
		else
			cv::cvtColor(src, picture, cv::COLOR_GRAY2BGRA);
	}

	void threshold(const Mat &src)
	{
		cv::threshold(src, out, 125, 255, cv::THRESH_BINARY);
		show(out);
	}

	void convolve(cv::InputArray kernel, int bias)
	{
		cv::filter2D(read_gray(), out, -1, kernel, { -1, -1 }, bias);
		show(out);
	}

	const Mat &sobel(const Mat &src)
	{
		cv::spatialGradient(src, dx, dy);
		cv::convertScaleAbs(dx, a);
		cv::convertScaleAbs(dy, b);
		cv::add(a, b, out);
		return out;
	}

	void temporal()
	{
		if (heat.empty()) {
			heat.create(256, 1, CV_8UC3);
			cv::randu(heat, 0, 256);
		}
		cv::absdiff(read_gray(), before, a);
		cv::threshold(a, a, 16, 0, cv::THRESH_TOZERO);
		cv::add(a, change, out);
		cv::countNonZero(out);
		cv::applyColorMap(out, colored, heat);
		cv::cvtColor(colored, picture, cv::COLOR_BGR2BGRA);
		std::swap(gray, before);
		std::swap(a, change);
	}

	/* Steps: the colour box, majority, erosion, dilation. */
	Mat mask(int steps, int cr_min = 135, int cr_max = 173)
	{
		cv::inRange(frame.reshape(4), cv::Scalar(30, 77, 30, cr_min),
			    cv::Scalar(235, 127, 235, cr_max), a);
		cv::merge(std::vector<Mat>{ a, a }, pairs);
		if (steps == 1)
			return pairs.reshape(1);
		cv::medianBlur(pairs.reshape(1), out, 3);
		if (steps > 2)
			cv::morphologyEx(out, out, steps == 3 ? cv::MORPH_ERODE : cv::MORPH_OPEN,
					 Mat());
		return out;
	}

	void mark(const cv::Moments &sums, double left = 0)
	{
		if (sums.m00 >= 300)
			cv::drawMarker(picture,
				       cv::Point2d(left + sums.m10 / sums.m00, sums.m01 / sums.m00),
				       { 0, 255, 0 });
	}

	void centroids(int parts)
	{
		show(mask(4));
		for (int x = 0; x < WIDTH; x += WIDTH / parts)
			mark(cv::moments(out.colRange(x, x + WIDTH / parts), true), x);
	}

	void blob(const Mat &src)
	{
		cv::Moments largest;

		cv::findContours(src, contours, cv::RETR_EXTERNAL, cv::CHAIN_APPROX_SIMPLE);
		for (const auto &contour : contours)
			if (cv::Moments sums = cv::moments(contour); sums.m00 > largest.m00)
				largest = sums;
		show(src);
		mark(largest);
	}

	void anaglyph()
	{
		static const int red_to_red[] = { 2, 2 };

		read_color(picture);
		read_color(other);
		cv::mixChannels(&other, 1, &picture, 1, red_to_red, 1);
	}
};

/* Nine or twenty-five weights, divided by their sum unless that is 0. */
Mat read_kernel(char **words, int count)
{
	int side = count == 9 ? 3 : 5;
	Mat kernel(side, side, CV_32F);

	CV_Assert(count == side * side);
	for (int i = 0; i < count; i++)
		kernel.at<float>(i) = std::stof(words[i]);
	double sum = cv::sum(kernel)[0];
	return sum != 0 ? kernel / sum : kernel;
}

/* clang-format off */
std::map<std::string, std::function<void(peer &)> > modes()
{
	return {
		{ "raw", [](peer &p) { p.read_color(p.picture); } },
		{ "channel", [](peer &p) {
			p.read_color(p.picture);
			cv::bitwise_and(p.picture, cv::Scalar(0, 0, 255, 255), p.picture); } },
		{ "grayscale", [](peer &p) { p.show(p.read_gray()); } },
		{ "threshold", [](peer &p) { p.threshold(p.read_gray()); } },
		{ "temporal", &peer::temporal },
		{ "median", [](peer &p) { cv::medianBlur(p.read_gray(), p.a, 3); p.threshold(p.a); } },
		{ "gaussian", [](peer &p) {
			cv::GaussianBlur(p.read_gray(), p.out, { 3, 3 }, 0);
			p.show(p.out); } },
		{ "sobel", [](peer &p) { p.show(p.sobel(p.read_gray())); } },
		{ "sharpen", [](peer &p) {
			p.convolve(cv::Matx33f(0, -1, 0, -1, 5, -1, 0, -1, 0), 0); } },
		{ "emboss", [](peer &p) {
			p.convolve(cv::Matx33f(-2, -1, 0, -1, 1, 1, 0, 1, 2), 128); } },
		{ "skin", [](peer &p) { p.show(p.mask(1)); } },
		{ "spatial", [](peer &p) { p.show(p.mask(2)); } },
		{ "erode", [](peer &p) { p.show(p.mask(3)); } },
		{ "dilate", [](peer &p) { p.show(p.mask(4)); } },
		{ "centroid", [](peer &p) { p.centroids(1); } },
		{ "blob", [](peer &p) { p.blob(p.mask(4)); } },
		{ "skin-motion", [](peer &p) { p.blob(p.mask(4)); } },
		{ "color-threshold", [](peer &p) { p.show(p.mask(1, 170, 240)); } },
		{ "color-track", [](peer &p) { p.blob(p.mask(2, 170, 240)); } },
		{ "dual-centroid", [](peer &p) { p.centroids(2); } },
		{ "anaglyph", &peer::anaglyph },
		{ "gaussian,sobel,threshold", [](peer &p) {
			cv::GaussianBlur(p.read_gray(), p.before, { 3, 3 }, 0);
			p.threshold(p.sobel(p.before)); } },
		{ "kernel", [](peer &p) { p.convolve(p.kernel, 0); } },
	};
}
/* clang-format on */

} // namespace

int main(int argc, char **argv)
try {
	long length = 0;
	uint8_t *clip = argc >= 6 ? map_clip(argv[1], &length) : nullptr;
	peer state;

	if (!clip)
		return 2;
	auto step = modes().at(argv[3]);
	state.libyuv = std::string(argv[4]) == "libyuv";
	if (argc > 6)
		state.kernel = read_kernel(argv + 6, argc - 6);
	cv::setNumThreads(std::stoi(argv[5]));
	for (long i = 0, frames = std::stol(argv[2]); i < frames; i++) {
		state.frame = Mat(HEIGHT, WIDTH, CV_8UC2, clip + i % length * FRAME_BYTES);
		step(state);
	}
	return 0;
} catch (const std::exception &problem) {
	fprintf(stderr, "opencv: %s\n", problem.what());
	return 1;
}
