"""Runs against an ITK that was built with Python wrapping."""

import itk
import numpy as np

itk.auto_progress(0)

array = np.zeros((4, 5), np.uint8)
array[1, 1] = 7
image = itk.image_from_array(array)
image.SetSpacing((1, 2))
y, x = np.indices(array.shape) - 1
expected = np.hypot(x, 2 * y)


def check(result, values):
    np.testing.assert_allclose(itk.array_from_image(result), values, rtol=1e-6)


for function in (
    itk.exact_distance_map_image_filter,
    itk.perpendicular_bisector_distance_map_image_filter,
    itk.parabola_segment_distance_map_image_filter,
    itk.signed_exact_distance_map_image_filter,
):
    check(function(image), expected)
check(itk.label_distance_map_image_filter(image), array == 7)
check(itk.nearest_label_image_filter(image), 7)
check(itk.exact_distance_map_image_filter(image, maximum_distance=2, squared_distance=True), expected.clip(max=2) ** 2)

distance = itk.ExactDistanceMapImageFilter.New(image, ComputeClosestFeature=True)
distance.Update()
check(distance.GetClosestFeatureOutput(), np.stack([-x, -y], -1))
distance.SetClosestFeatureEncoding(itk.ExactDistanceEnums.ClosestFeatureEncoding_Index)
distance.Update()
check(distance.GetClosestFeatureOutput(), 1)

check(itk.propagation_distance_map_image_filter(image, use_image_spacing=False), np.hypot(x, y))
search = itk.GraphSearchDistanceMapImageFilter.New(image, Metric=itk.ExactDistanceEnums.Metric_CityBlock)
search.Update()
check(search.GetOutput(), abs(x) + 2 * abs(y))
assert search.GetExactDistance() == np.inf

grid = itk.IsotheticGrid[2].New()
grid.AddCell((0, 0), (2, 1), True)
grid.AddCell((2, 0), (8, 1), False)
irregular = itk.IsotheticGridDistanceFilter[2].New(MeasureToFaces=True)
irregular.SetInput(grid)
irregular.Update()
assert tuple(irregular.GetOutput().GetDistances()) == (0, 3)

grown = itk.label_margin_image_filter(image, distance=2)
check(grown, 7 * (expected <= 2))
surfaces = itk.SurfaceDistanceImageFilter.New(Input1=image, Input2=grown)
surfaces.Update()
assert surfaces.GetHausdorffDistance() == 2
