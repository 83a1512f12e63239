name: LabelMarginImageFilter
template_code_filename: ImageFilter
template_test_filename: ImageFilter
number_of_inputs: 1
pixel_types: BasicPixelIDTypeList
filter_type: itk::LabelMarginImageFilter<InputImageType>
members:
- name: Distance
  type: double
  default: std::vector<double>(3, 0.0)
  dim_vec: true
  set_as_scalar: true
  itk_type: typename FilterType::DistanceType
  briefdescriptionSet: The distance on each axis.
- name: Operation
  default: itk::simple::LabelMarginImageFilter::Offset
  enum:
  - Offset
  - Open
  - Close
  - Hollow
  itk_type: typename FilterType::OperationEnum
  briefdescriptionSet: What to do.
- name: BackgroundValue
  type: double
  default: '0.0'
  pixeltype: Input
  briefdescriptionSet: The value of the voxels that belong to no object.
- name: UseImageSpacing
  type: bool
  default: 'true'
  briefdescriptionSet: Measure in physical units.
- name: BorderIsFeature
  type: bool
  default: 'false'
  briefdescriptionSet: Measure to the outside of the image too.
tests: []
briefdescription: Grows, shrinks, opens, closes or hollows all labels by a physical distance.
detaileddescription: See itk::LabelMarginImageFilter.
itk_module: ExactDistance
itk_group: DistanceMap
