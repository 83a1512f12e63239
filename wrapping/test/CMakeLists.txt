itk_python_add_test(NAME itkExactDistancePythonTest COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/itkExactDistanceTest.py")
